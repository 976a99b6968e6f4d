/** Reaching Kafka, and the job's Kafka source and sinks. */
@NullMarked
package io.curvepulse.connectors.kafka;

import org.jspecify.annotations.NullMarked;
