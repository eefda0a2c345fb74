/** The {@code mms} command: its entry point, and the frame that all its commands share. */
@NullMarked
package io.mmskit.cli;

import org.jspecify.annotations.NullMarked;
