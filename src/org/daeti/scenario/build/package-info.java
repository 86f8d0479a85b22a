/** Turns a scenario into a mesh, cells, conductivities and stimuli. */
@NullMarked
package org.daeti.scenario.build;

import org.jspecify.annotations.NullMarked;
