/** The HTML report: FreeMarker fills the page, and ECharts draws its charts in the browser. */
@NullMarked
package dev.reelhouse.reporting.report;

import org.jspecify.annotations.NullMarked;
