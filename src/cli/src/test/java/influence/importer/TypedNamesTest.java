package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;

import influence.projection.source.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names and groups as people type them. */
class TypedNamesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to~Bo,ada~Ada,Bo~Cy,ADA                 !                        ! 3: Bo>Ada Ada>Bo Cy>Ada
            from,to~Al Li,Bo~Bo,Al  Li~Cy,AlLi           !                        ! 3: Al Li>Bo Bo>Al Li Cy>Al Li
            from,to~Ada,Bo~ada,Bo~Bo,ada                 !                        ! 3: Ada>Bo ada>Bo Bo>ada
            from,to~Ada,Bo~Bo,ada                        ! --people name~Ada~ada~Bo ! 3: Ada>Bo Bo>ada
            from,to~Ada,Bo~Bo,Ada                        ! --people name~ada~Ada~Bo ! 3: Ada>Bo Bo>Ada
            from,to~ada,bo~bo,ADA                        ! --people name~Ada~Bo   ! 2: Ada>Bo Bo>Ada
            from,to~x7,Bo~Bo,X7                          !                        ! 3: x7>Bo Bo>X7
            name,friend1,friend2~Al,bo,cy~Bo,al,~Cy,AL,  !                        ! 3: Al>Bo Al>Cy Bo>Al Cy>Al
            name,friend1,friend2~Al,Bo,Nobody~Bo,no one,Al !                      ! 2: Al>Bo Bo>Al
            from,to~Al,Nobody~Nobody,Al                  !                        ! 2: Al>Nobody Nobody>Al
            name,peer~Al,Bo;Cy~Bo,nobody~Cy,al; bo       !                        ! 3: Al>Bo Al>Cy Cy>Al Cy>Bo
            who,asks~"Li, Al","Wu, Bo, Ek, Cy"~"Wu, Bo","Li, Al"   ! --columns 1,2 --header ! 3: Li, Al>Wu, Bo Li, Al>Ek, Cy Wu, Bo>Li, Al
            who,asks~"Li, Al","Ek, Cy, wu,bo"~"Wu, Bo","Ek, Cy"    ! --columns 1,2 --header ! 3: Li, Al>Ek, Cy Li, Al>Wu, Bo Wu, Bo>Ek, Cy
            from,to~"Li, Al",Bo~Bo,"Cy, Li, Al"~Cy,"Bo, Li, Al"    !              ! 3: Li, Al>Bo Bo>Cy Bo>Li, Al Cy>Bo Cy>Li, Al
            from,to,kind~a,b,Advice~b,c,advice~c,a,Feud  ! --where kind=advice    ! 3: a>b b>c
            """)
    void spellingsOfANameAreOnePersonUnlessBothAnswerOrAreListed(String text, String arguments, String expected)
            throws IOException {
        assertThat(new Tables(folder).shown(text, arguments)).isEqualTo(expected);
    }

    @Test
    void aGroupTakesItsCommonestSpelling() throws IOException {
        EdgeList edges = new Tables(folder)
                .read("from,to~a,b~b,c~c,d", "--people id,team~a,NewYork~b,New_York~c,new__york~d,New_York");

        assertThat(edges.attributes().get("team").values()).hasSize(4).containsOnly("New York");
    }

    @Test
    void theNotesSayWhoAndEachKindOnce() throws IOException {
        EdgeList edges = new Tables(folder)
                .read(
                        "name,friend1,friend2~Al,bo,Di~Bo,al,Ed~Cy,Ed,x1~X1,Al,",
                        "--people name,a,b~Al,x,y~Bo,X,Y~Cy,x,y~Flo,x,y~X1,x,y");

        assertThat(edges.notes())
                .contains(
                        "Names that differ only in spaces or letter case are one person: 'bo' is 'Bo', 'al' is 'Al'.",
                        "Ids that differ only in spaces, case or a letter's form count as different people: 'x1' and 'X1'.",
                        "Values that differ only in spaces or letter case are one group: 'X' is 'x' in 'a', 'Y' is 'y' in 'b'.",
                        "The table of people has its ids in column 1, and adds 1 without a tie: 'Flo'.",
                        "It lacks 3 of the people in the ties, who get no properties from it: 'Di', 'Ed', 'x1'.")
                .anyMatch(note -> note.contains("no answers are known for 3: 'Ed', 'Di', 'x1'."));
    }
}
