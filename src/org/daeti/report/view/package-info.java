/** Pictures of a mesh: from which sides to look, and which nodes each pixel shows. */
@NullMarked
package org.daeti.report.view;

import org.jspecify.annotations.NullMarked;
