/** Chooses the figures that a study calls for, from its output folder alone. */
@NullMarked
package org.daeti.report;

import org.jspecify.annotations.NullMarked;
