/** The relaxation and what optimizes it: the networks in ONNX Runtime, and mirror descent. */
@NullMarked
package dev.roscut.gnn.relax;

import org.jspecify.annotations.NullMarked;
