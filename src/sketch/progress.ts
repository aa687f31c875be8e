/** Told now and then how far a stage of long work has come. */
export type Progress = (stage: string, done: number, total: number) => void;
