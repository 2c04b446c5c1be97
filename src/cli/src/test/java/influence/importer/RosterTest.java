package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column for each person, under a question. The rows are in the order of answering. */
class RosterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            name,advice/Al,advice/Bo,advice/Cy~Cy,1,0,0~Al,0,1,0~Bo,1,0,1            ! --matrix ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            name,Ask? (choice=Al),Ask? (choice=Bo),Ask? (choice=Cy)~Cy,1,0,0~Al,0,1,0~Bo,1,0,1 ! --matrix ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            name,Al: do you ask?,Bo: do you ask?,Cy: do you ask?~Cy,1,0,0~Al,0,1,0~Bo,1,0,1 ! --matrix ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            name,q/al,q/bo,q/cy~Cy,Yes,No,No~Al,No,Yes,No~Bo,Checked,Unchecked,Cy ! --matrix ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            id,help___7,help___8,help___9~9,1,0,0~7,0,1,0~8,1,0,1 ! --matrix ! 3: 9>7 7>8 8>7 8>9
            id,name,help___7,help___8,help___9~9,Cy,1,0,0~7,Al,0,1,0~8,Bo,1,0,1 ! --matrix --columns name,3-5 ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            id,ask_P1,ask_P2~P2,1,0~P1,0,1                       ! --matrix ! 2: P2>P1 P1>P2
            name,Will you ask [Ann Lee],Will you ask [Ann],Will you ask [Will]~Will,1,1,0~Ann,0,0,1 ! --matrix ! 3: Will>Ann Lee Will>Ann Ann>Will
            Q1,Q2_1,Q2_2,Q2_3~Name?,Ask - Al,Ask - Bo,Ask - Cy~"{""ImportId"":1}",x,x,x~Cy,1,0,0~Al,0,1,0~Bo,1,0,1 ! --matrix ! 3: Cy>Al Al>Bo Bo>Al Bo>Cy
            """)
    void aColumnStandsForThePersonInItsHeader(String text, String arguments, String expected) throws IOException {
        assertThat(new Tables(folder).shown(text, arguments)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            name,help___7,help___8,help___9~Cy,1,0,0~Al,0,1,0~Bo,1,0,1     ! --matrix ! Column 2 'help___7'~name no respondent
            name,ask/Al,ask/Bo,ask/Cy~Cy,1,0,0~Al,0,1,0~Bo,1,0,1           !          ! Column 2 'ask/Al' has a person in its header~say --matrix
            name,Q1,Q2,Q3~Cy,1,0,0~Al,0,0,1~Bo,1,1,0                       ! --matrix ! line 2 would listen to themselves
            name,ask/Al,ask/Bo,shun/Al,shun/Bo~Bo,1,0,0,0~Al,0,0,0,1       ! --matrix ! those of one question
            name,age,Al,Bo~Bo,9,1,0~Al,8,0,1                               ! --matrix ! the column 'age' has no row
            name,ask/Al,ask/Bo,ask/Cy~Cy,Yes,No,No~Al,No,Yes,No~Bo,Yes,No,Yes ! --columns name,2-4 ! say --matrix
            id,friend_1,friend_2,friend_3,friend_4~3,1,0,0,0~1,0,1,0,0~2,0,0,1,0~4,1,0,0,0 ! ! say --matrix
            """)
    void columnsAreNotGuessedFromTheOrderOfAnswering(String text, String arguments, String words) {
        new Tables(folder).assertRefused(text, arguments, words);
    }
}
