/** What a report holds, and the one HTML file whose scripts draw it. */
@NullMarked
package org.daeti.report.page;

import org.jspecify.annotations.NullMarked;
