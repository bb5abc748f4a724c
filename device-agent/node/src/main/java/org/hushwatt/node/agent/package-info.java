/**
 * The {@code hushwatt-agent} command: reads agent.toml, and runs a node on real hardware or tries
 * each of its parts.
 */
@NullMarked
package org.hushwatt.node.agent;

import org.jspecify.annotations.NullMarked;
