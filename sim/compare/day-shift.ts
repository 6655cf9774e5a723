import { Calendar, type Day, dayOf, FIRST_DAY, LAST_DAY, type Time, timeAt } from '../../engine/index.js'

/** A date that is further from the first day than this is a fixed point, such as the start of a rule, and stays. */
const REACH_DAYS = 400

/** Moves a story to another day. Its other dates move by trading days, so that a next morning stays a next morning. */
export class DayShift {
  private readonly calendar = new Calendar()
  private readonly images = new Map<Day, Day>()
  private readonly from: Day

  /** `to` is a trading day. */
  constructor(
    from: Day,
    private readonly to: Day,
  ) {
    this.from = this.calendar.tradingDayFrom(from)
  }

  day(day: Day): Day {
    if (this.from === this.to || Math.abs(day - this.from) > REACH_DAYS || day < FIRST_DAY || day > LAST_DAY) return day
    const image = this.images.get(day) ?? this.find(day)
    this.images.set(day, image)
    return image
  }

  /** The time of day stays. A weekend that the new dates lack becomes the last instant of the day before. */
  time(time: Time): Time {
    const day = dayOf(time)
    const image = this.day(day)
    if (image === day && this.from === this.to) return time
    if (!this.calendar.session(day) && this.calendar.session(image)) return timeAt(image, 0) - 1
    return time - timeAt(day, 12) + timeAt(image, 12)
  }

  private find(day: Day): Day {
    const { calendar } = this
    const target = calendar.tradingDayFrom(day)
    let [source, image] = [this.from, this.to]
    while (source < target) [source, image] = [calendar.nextTradingDay(source), calendar.nextTradingDay(image)]
    while (source > target) [source, image] = [calendar.previousTradingDay(source), calendar.previousTradingDay(image)]
    if (target === day || calendar.session(image - 1)) return image
    return Math.max(image - (target - day), calendar.previousTradingDay(image) + 1)
  }
}
