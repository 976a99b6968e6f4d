/** The {@code alerts} command: subscribes to the alert topic, prints what comes and forwards it to a webhook. */
@NullMarked
package io.curvepulse.cli.alerts;

import org.jspecify.annotations.NullMarked;
