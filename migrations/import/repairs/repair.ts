/**
 * A change to the layout. A round first chooses all its repairs and then makes them, so that two faults with one
 * cause do not each climb a rung.
 */
export type Repair = () => void;
