package murre.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No part of a password in a database's URL is shown, and all else is. */
class HiddenPasswordTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://localhost:5432/birds?user=a@b&password=***&ssl=true | one@two;three
            jdbc:postgresql://localhost/birds?sslPassword=***                     | $1
            jdbc:sqlserver://localhost:1433;user=a@b;password=***;encrypt=true    | {one;two}}three}
            jdbc:odbc:birds;PWD=***;UID=a                                         | one&two
            jdbc:mysql://a:***@localhost:3306/birds                               | one@two
            jdbc:oracle:thin:a/***@//localhost:1521/birds                         | one
            """)
    void hidesIt(String shown, String password) {
        Database database = new Database(shown.replace("***", password), "birds", "", "");
        assertThat(database).hasToString(shown);
        assertThat(database.hide("refused " + password)).isEqualTo("refused ***");
    }
}
