package org.hushwatt.node.plan;

import org.hushwatt.bridge.Capabilities;

/** What the control loop has seen of the radio: what it can do, and which links it has measured. */
public record RadioFacts(Capabilities capabilities, boolean receiver, boolean eavesdropper) {}
