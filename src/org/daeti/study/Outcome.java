package org.daeti.study;

import org.daeti.table.TableRow;

/**
 * What is kept of a run that has ended.
 *
 * @param row its row in the runs table
 * @param whole whether all the rows and files that it gave are still there
 * @param comparable whether its comparand is among them
 */
public record Outcome(TableRow row, boolean whole, boolean comparable) {}
