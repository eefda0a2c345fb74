/** The AT side of the simulated modem, with no knowledge of what a PDU holds. */
@NullMarked
package io.mmskit.mock.internal.modem;

import org.jspecify.annotations.NullMarked;
