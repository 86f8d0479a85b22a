/** Finds a scenario's faults, size and cost before any heavy work. */
@NullMarked
package org.daeti.scenario.check;

import org.jspecify.annotations.NullMarked;
