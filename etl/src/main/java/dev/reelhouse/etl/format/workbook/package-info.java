/** Excel workbooks, whose sheets are read as files of text. */
@NullMarked
package dev.reelhouse.etl.format.workbook;

import org.jspecify.annotations.NullMarked;
