/** Quantities with units. Inside the product everything is in cm, ms, mV and pA/pF. */
@NullMarked
package org.daeti.units;

import org.jspecify.annotations.NullMarked;
