/** Opens the modem that the command line names. */
@NullMarked
package io.mmskit.cli.modem;

import org.jspecify.annotations.NullMarked;
