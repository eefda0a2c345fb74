/** The AT dialogue of 3GPP TS 27.005 in PDU mode, over any pair of streams. */
@NullMarked
package io.mmskit.sms.modem;

import org.jspecify.annotations.NullMarked;
