/** report.html: one self-contained page about a run. Its script and style are the resources of this package. */
@NullMarked
package io.curvepulse.cli.report;

import org.jspecify.annotations.NullMarked;
