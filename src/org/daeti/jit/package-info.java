/** Compiles generated Java source at run time, and knows whether vector code will be fast. */
@NullMarked
package org.daeti.jit;

import org.jspecify.annotations.NullMarked;
