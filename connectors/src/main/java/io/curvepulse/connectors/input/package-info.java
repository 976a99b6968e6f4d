/** The JSON input record: one curve or one reading, as a Kafka message or a line of a file. */
@NullMarked
package io.curvepulse.connectors.input;

import org.jspecify.annotations.NullMarked;
