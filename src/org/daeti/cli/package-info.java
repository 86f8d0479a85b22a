/** The commands: their options, progress, printed results and exit codes. */
@NullMarked
package org.daeti.cli;

import org.jspecify.annotations.NullMarked;
