package org.feynix.amplitudes.internal.dalitz;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.Estimate;

/**
 * Adaptive integration of a sum of functions over the square [−1, 1]². A cell has Kronrod's seven
 * points each way, and is halved in the direction in which the three Gauss points do worse.
 */
final class Cubature {
  private static final double PRECISION = 3e-5;

  /** The relative error down to which a function is trusted to be smooth. */
  private static final double SMOOTH = 1e-4;

  private static final int MOST_CELLS = 600;

  private static final double[] NODES = {
    -0.9604912687080203,
    -0.7745966692414834,
    -0.43424374934680254,
    0,
    0.43424374934680254,
    0.7745966692414834,
    0.9604912687080203
  };
  private static final double[] KRONROD = {
    0.10465622602646726,
    0.26848808986833345,
    0.40139741477596225,
    0.45091653865847414,
    0.40139741477596225,
    0.26848808986833345,
    0.10465622602646726
  };
  private static final double[] GAUSS = {0, 5.0 / 9, 0, 8.0 / 9, 0, 5.0 / 9, 0};

  /** A rectangle by its centre and half sides. */
  private static final class Cell {
    final DoubleBinaryOperator function;
    final double x;
    final double y;
    final double dx;
    final double dy;
    final double value;
    final double error;
    final boolean worseInX;

    Cell(DoubleBinaryOperator function, double x, double y, double dx, double dy) {
      this.function = function;
      this.x = x;
      this.y = y;
      this.dx = dx;
      this.dy = dy;
      double sum = 0;
      double inX = 0;
      double inY = 0;
      for (int i = 0; i < NODES.length; i++) {
        for (int j = 0; j < NODES.length; j++) {
          double sample = dx * dy * function.applyAsDouble(x + dx * NODES[i], y + dy * NODES[j]);
          sum += KRONROD[i] * KRONROD[j] * sample;
          inX += (KRONROD[i] - GAUSS[i]) * KRONROD[j] * sample;
          inY += KRONROD[i] * (KRONROD[j] - GAUSS[j]) * sample;
        }
      }
      value = sum;
      worseInX = Math.abs(inX) > Math.abs(inY);
      // Kronrod's rule has twice the degree, so its relative error is nearer the square of Gauss's.
      // A light mass leaves a small step at an edge, on which it does no better.
      double coarse = Math.abs(inX) + Math.abs(inY);
      double size = Math.abs(sum);
      double fine = size == 0 ? coarse : 2 * coarse * Math.sqrt(coarse / size);
      error = Math.min(coarse, Math.max(fine, SMOOTH * size));
    }

    Cell half(int side) {
      return worseInX
          ? new Cell(function, x + side * dx / 2, y, dx / 2, dy)
          : new Cell(function, x, y + side * dy / 2, dx, dy / 2);
    }
  }

  private Cubature() {}

  /** The integral by the nine Gauss points. */
  static double rough(DoubleBinaryOperator function) {
    double sum = 0;
    for (int i = 1; i < NODES.length; i += 2) {
      for (int j = 1; j < NODES.length; j += 2) {
        sum += GAUSS[i] * GAUSS[j] * function.applyAsDouble(NODES[i], NODES[j]);
      }
    }
    return sum;
  }

  /** Ends when the error is below {@code tolerance}, or the result is below {@code floor}. */
  static Estimate integrate(List<DoubleBinaryOperator> functions, double floor, double tolerance) {
    PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(c -> -c.error));
    functions.forEach(function -> cells.add(new Cell(function, 0, 0, 1, 1)));
    while (true) {
      double value = 0;
      double error = 0;
      for (Cell cell : cells) {
        value += cell.value;
        error += cell.error;
      }
      if (!(error > Math.max(tolerance, PRECISION * value))
          || value + error < floor
          || cells.size() >= MOST_CELLS) {
        return new Estimate(value, error);
      }
      if (Thread.currentThread().isInterrupted()) throw new FeynixException("cancelled");
      Cell worst = cells.remove();
      cells.add(worst.half(-1));
      cells.add(worst.half(1));
    }
  }
}
