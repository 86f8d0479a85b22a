/** What every reader shares: where files come from, how text is decoded, how faults are told. */
@NullMarked
package org.daeti.input;

import org.jspecify.annotations.NullMarked;
