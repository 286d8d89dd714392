package dev.maskbook.formats.eqn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpliedProductsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          carry = AB + BC + AC              @ A*B
          carry = A.B + B.C + A.C           @ A*B
          y = ab + cd                       @ a*b
          y = a + bc'                       @ b*c
          y = !(xyz)                        @ x*y*z
          y = AB + C*D                      @ A*B
          y = SR + RT + TS                  @ S*R
          y = jk + mn                       @ j*k
          y = sa + tb'                      @ s*a
          F = E + KLM                       @ K*L*M
          y = x1x2 + x3                     @ x1*x2
          s = j ^ k ^ m; t = jk + m*(j ^ k) @ j*k
          y = sel.a + b                     @ sel*a
          y = en*a + en.b                   @ en*b
          y = a[0].b[0]                     @ a[0]*b[0]
          """)
  void whatMayBeAProductIsRefusedWithBothRemedies(String spec, String product) {
    assertThatThrownBy(() -> Samples.logic("eqn", spec))
        .hasMessageContainingAll("line 1", "write " + product + ".", "declare the inputs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          y = sel*a + !sel*b                @ 3
          sum = a ^ b ^ cin                 @ 3
          s = a ^ b ^ ci                    @ 3
          y = rd + wr + en + ena + rst      @ 5
          input gt, eq; ge = gt + eq        @ 2
          y = en + !rst                     @ 2
          y = in1 + in2 + d0 + d1           @ 4
          y = ra0 ^ rb0 ^ wa0 ^ wb0         @ 4
          y = cpu.req + dma.req             @ 2
          ab = a*b; y = ab + c              @ 3
          input AB, BC; y = AB + BC         @ 2
          y = "AB" + "BC"                   @ 2
          """)
  void ordinaryNamesAreInputs(String spec, int inputs) {
    assertThat(Samples.logic("eqn", spec).inputs()).hasSize(inputs);
  }
}
