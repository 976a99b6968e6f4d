/** The Flink job. {@code Topology} shows the way of a curve; {@code CurvePulseJob} is the cluster jar's entry point. */
@NullMarked
package io.curvepulse.job;

import org.jspecify.annotations.NullMarked;
