/** A real Kafka broker and a real Flink cluster inside this process, both on 127.0.0.1. */
@NullMarked
package io.curvepulse.cli.embedded;

import org.jspecify.annotations.NullMarked;
