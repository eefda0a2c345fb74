/** The messages of 3GPP2 C.S0015, both ways, with the WAP teleservice. */
@NullMarked
package io.mmskit.sms.cdma;

import org.jspecify.annotations.NullMarked;
