package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A sum of products, as an algebraic expression: its cubes are sorted and distinct. */
record Sum(List<Product> cubes) {
  static final Sum ZERO = new Sum(List.of());
  static final Sum ONE = new Sum(List.of(Product.ONE));

  static Sum of(Collection<Product> cubes) {
    Product[] sorted = cubes.toArray(new Product[0]);
    Arrays.sort(sorted);
    List<Product> distinct = new ArrayList<>(sorted.length);
    for (Product cube : sorted) {
      if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).equals(cube)) {
        distinct.add(cube);
      }
    }
    return new Sum(distinct);
  }

  static Sum literal(int literal) {
    return new Sum(List.of(Product.of(literal)));
  }

  int size() {
    return cubes.size();
  }

  int literals() {
    int count = 0;
    for (Product cube : cubes) {
      count += cube.size();
    }
    return count;
  }

  /** The literals that occur, in rising order. */
  int[] distinctLiterals() {
    BitSet seen = new BitSet();
    for (Product cube : cubes) {
      for (int literal : cube.literals) {
        seen.set(literal);
      }
    }
    IntList found = new IntList();
    for (int literal = seen.nextSetBit(0); literal >= 0; literal = seen.nextSetBit(literal + 1)) {
      found.add(literal);
    }
    return found.toArray();
  }

  /** The nodes that it reads, in rising order. */
  int[] support() {
    int[] nodes = distinctLiterals();
    int count = 0;
    for (int literal : nodes) {
      if (count == 0 || nodes[count - 1] != Literal.node(literal)) {
        nodes[count++] = Literal.node(literal);
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  Sum plus(Sum other) {
    List<Product> all = new ArrayList<>(cubes);
    all.addAll(other.cubes);
    return of(all);
  }

  Sum times(Sum other) {
    List<Product> all = new ArrayList<>();
    for (Product cube : cubes) {
      for (Product factor : other.cubes) {
        Product product = cube.times(factor);
        if (product != null) {
          all.add(product);
        }
      }
    }
    return of(all);
  }

  /** Without the cubes that lie inside another. */
  Sum absorbed() {
    List<Product> kept = new ArrayList<>();
    for (Product cube : cubes) {
      boolean inside = false;
      for (int i = 0; i < cubes.size() && !inside; i++) {
        inside = cubes.get(i).size() < cube.size() && cube.hasAll(cubes.get(i));
      }
      if (!inside) {
        kept.add(cube);
      }
    }
    return new Sum(kept);
  }

  /** The complement by De Morgan's laws, or null if on the way it passes so many cubes. */
  @Nullable Sum complement(int mostCubes) {
    Sum product = ONE;
    for (Product cube : cubes) {
      List<Product> negated = new ArrayList<>();
      for (int literal : cube.literals) {
        negated.add(Product.of(Literal.not(literal)));
      }
      product = product.times(new Sum(negated)).absorbed();
      if (product.size() > mostCubes) {
        return null;
      }
    }
    return product;
  }

  /** The largest cube that divides every cube. */
  Product commonCube() {
    Product common = cubes.isEmpty() ? Product.ONE : cubes.get(0);
    for (int i = 1; i < cubes.size() && common.size() > 0; i++) {
      common = common.common(cubes.get(i));
    }
    return common;
  }

  Sum over(Product divisor) {
    List<Product> quotient = new ArrayList<>();
    for (Product cube : cubes) {
      if (cube.hasAll(divisor)) {
        quotient.add(cube.without(divisor));
      }
    }
    return of(quotient);
  }

  /** Weak division: the largest h, with no literal of the divisor g, such that hg is in here. */
  Sum over(Sum divisor) {
    List<Product> quotient = new ArrayList<>();
    Product first = divisor.cubes.get(0);
    for (Product cube : cubes) {
      if (!cube.hasAll(first)) {
        continue;
      }
      Product rest = cube.without(first);
      boolean divides = true;
      for (int i = 1; i < divisor.size() && divides; i++) {
        Product other = divisor.cubes.get(i);
        Product whole = rest.times(other);
        divides = whole != null && whole.size() == rest.size() + other.size() && has(whole);
      }
      if (divides) {
        quotient.add(rest);
      }
    }
    return quotient.isEmpty() ? ZERO : of(quotient);
  }

  boolean has(Product cube) {
    return Collections.binarySearch(cubes, cube) >= 0;
  }

  Sum minus(Sum other) {
    List<Product> kept = new ArrayList<>(cubes);
    kept.removeIf(other::has);
    return new Sum(kept);
  }

  /** (f/g)G + r, where the literal G stands for g; null if g does not divide this. */
  @Nullable Sum substituted(Sum divisor, int literal) {
    Sum quotient = over(divisor);
    return quotient.size() == 0
        ? null
        : minus(quotient.times(divisor)).plus(quotient.times(literal(literal)));
  }

  /** With an expression multiplied out in the place of a literal. */
  Sum expanded(int literal, Sum meaning) {
    Sum quotient = over(Product.of(literal));
    return minus(quotient.times(literal(literal))).plus(quotient.times(meaning));
  }

  /** The literal in most cubes, or -1 if none is in two. */
  int commonestLiteral() {
    int best = -1;
    int most = 1;
    for (int literal : distinctLiterals()) {
      int uses = uses(literal);
      if (uses > most) {
        most = uses;
        best = literal;
      }
    }
    return best;
  }

  int uses(int literal) {
    int uses = 0;
    for (Product cube : cubes) {
      uses += cube.has(literal) ? 1 : 0;
    }
    return uses;
  }

  /** As the right side of an equation. */
  String text(IntFunction<String> literalText) {
    StringJoiner text = new StringJoiner(" + ").setEmptyValue("0");
    for (Product cube : cubes) {
      List<String> factors = Arrays.stream(cube.literals).mapToObj(literalText).toList();
      text.add(factors.isEmpty() ? "1" : String.join("*", factors));
    }
    return text.toString();
  }
}
