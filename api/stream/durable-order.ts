/** Something to send once the command behind it is on disk. */
export type Telling = () => void

interface Step {
  tell: Telling | undefined
  next: Step | undefined
}

/**
 * What is waiting to be told, in the venue's order. A subscription takes its place among the commands here, so that
 * it does not matter when its read's promise is heard. The sequencer's batches bound its length.
 */
export class DurableOrder {
  private told: Step = { tell: undefined, next: undefined }
  private last = this.told

  /** Call the function returned once the present state is on disk. All before it then is too, and is told first. */
  add(tell: Telling): () => void {
    const step: Step = { tell, next: undefined }
    this.last.next = step
    this.last = step
    return () => {
      while (step.tell && this.told.next) {
        this.told = this.told.next
        const due = this.told.tell
        this.told.tell = undefined
        due?.()
      }
    }
  }
}
