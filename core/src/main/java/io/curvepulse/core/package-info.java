/**
 * The library's entry points: {@link io.curvepulse.core.Detector} for a stream and {@link io.curvepulse.core.Analyzer}
 * for a whole series. This package and {@code model} are the public API; anything under {@code internal} may change.
 */
@NullMarked
package io.curvepulse.core;

import org.jspecify.annotations.NullMarked;
