/**
 * The moves that answer one fault. A round first chooses all its repairs and then makes them, so that two faults with
 * one cause do not each call for a larger move.
 */
export type Repair = () => void;
