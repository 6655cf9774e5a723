// Loaded into a server with --import: its system clock begins at CURBSTONE_TEST_NOW, and runs on from there.
const shiftMs = Date.parse(process.env.CURBSTONE_TEST_NOW ?? '') - Date.now()
const realNow = Date.now
Date.now = () => realNow() + shiftMs
