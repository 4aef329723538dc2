/** The command worked, and its answer is no: the files differ. */
export const NEGATIVE = 1
export const FAILED = 2

export const EXIT_STATUS_HELP = `
Exit status: 0 for done or identical, 1 for different, 2 for any error.`
