package org.daeti.measure;

import org.jspecify.annotations.Nullable;

/**
 * One action potential at one place.
 *
 * @param lat the local activation time, in ms
 * @param apd90 in ms; null if the run ended, or the next beat came, before 90% repolarisation
 * @param peak in mV
 */
public record Beat(double lat, @Nullable Double apd90, double peak) {}
