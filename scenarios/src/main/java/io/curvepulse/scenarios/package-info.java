/** Seeded series whose truth is known, and the yardsticks that tests and benchmarks share. A curve is a row. */
@NullMarked
package io.curvepulse.scenarios;

import org.jspecify.annotations.NullMarked;
