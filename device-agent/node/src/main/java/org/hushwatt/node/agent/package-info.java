/**
 * The {@code hushwatt-agent} command: reads agent.toml, and runs a node on real hardware or tries
 * each of its parts.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.agent;

import org.jspecify.annotations.NullMarked;
