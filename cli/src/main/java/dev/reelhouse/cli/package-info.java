/**
 * The entry point. Results go to standard output, progress to standard error, logs to a file.
 *
 * <p>The exit status is 0 for success, 2 for a wrong call or refused input, which a retry will not
 * fix, and 1 for any other failure. Ctrl-C gives 130 and SIGTERM 143.
 */
@NullMarked
package dev.reelhouse.cli;

import org.jspecify.annotations.NullMarked;
