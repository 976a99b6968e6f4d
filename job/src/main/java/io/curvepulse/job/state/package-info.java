/** How records and a series' state become bytes, and how that state is kept. */
@NullMarked
package io.curvepulse.job.state;

import org.jspecify.annotations.NullMarked;
