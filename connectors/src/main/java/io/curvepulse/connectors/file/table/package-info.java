/** What a table means: its header, its times, its series and its values. */
@NullMarked
package io.curvepulse.connectors.file.table;

import org.jspecify.annotations.NullMarked;
