/**
 * Runs studies from Java, in the caller's JVM and without Spark. Start at {@link
 * org.daeti.api.Study}.
 *
 * <p>This is the only package that later releases keep working. Whatever is public in the others is
 * so only for the product's own use.
 */
@NullMarked
package org.daeti.api;

import org.jspecify.annotations.NullMarked;
