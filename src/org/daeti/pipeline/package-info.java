/**
 * Reads a pipeline file and expands it into checked scenarios.
 *
 * <p>Text becomes a tree of {@code Node}s that know their lines. The sweep, variants and sample
 * become {@code Factor}s, whose product gives each run a changed copy of the scenario's tree. The
 * {@code Binder} turns that into records by the {@code Shape} which their annotations describe.
 */
@NullMarked
package org.daeti.pipeline;

import org.jspecify.annotations.NullMarked;
