/** The PDUs of 3GPP TS 23.040 and the alphabets of TS 23.038, both ways. */
@NullMarked
package io.mmskit.sms.gsm;

import org.jspecify.annotations.NullMarked;
