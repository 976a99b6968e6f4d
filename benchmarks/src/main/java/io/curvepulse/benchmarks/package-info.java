/** The measurements behind the figures in the docs; {@code benchmarks/run} lists them. */
@NullMarked
package io.curvepulse.benchmarks;

import org.jspecify.annotations.NullMarked;
