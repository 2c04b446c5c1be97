package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.importer.network.ReadOptions;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What those who run a survey bring. A tilde stands for a line's end. All files are generated. */
class SurveyFilesTest {
    private static final String TIES = "from,to~Ada,Bo~Bo,Cy~Cy,Ada";

    private final ReadOptions options = new ReadOptions();

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    private EdgeList read(String text) throws IOException {
        return read(file("ties", text));
    }

    private EdgeList read(Path file) {
        return EdgeListReader.read(file, options, line -> {});
    }

    static String shown(EdgeList edges) {
        return edges.ids().size() + ": "
                + IntStream.range(0, edges.size())
                        .mapToObj(e -> edges.ids().get(edges.sources()[e])
                                + (edges.undirected() ? "-" : ">")
                                + edges.ids().get(edges.targets()[e])
                                + (edges.weight(e) == 1 ? "" : "*" + edges.weight(e)))
                        .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            ego,alter~a,b~b,NA~null,c~d,                                   ! 4: a>b
            from,to~US,NA~NA,DE                                            ! 3: US>NA NA>DE
            Name,Friends~Ada,"Bo, Cy"~Bo,Cy~Cy,"Ada, Di"                   ! 4: Ada>Bo Ada>Cy Bo>Cy Cy>Ada Cy>Di
            a.name,collect(b.name)~Ada,"[Bo, Cy]"~Bo,[Cy]~Cy,[]            ! 3: Ada>Bo Ada>Cy Bo>Cy
            from;to~1;2,3~2;3~3;1                                          ! 3: 1>2 1>3 2>3 3>1
            from;to~Li, Ada;Li, Bo~Li, Bo;Wu, Cy                           ! 3: Li, Ada>Li, Bo Li, Bo>Wu, Cy
            from,to,direction~a,b,forward~b,c,reverse~c,d,both             ! 4: a>b c>b c>d d>c
            from,to,directed~a,b,0~b,c,0                                   ! 3: a-b b-c
            from,to,mutual~a,b,yes~b,a,yes~b,c,no                          ! 3: a>b b>a b>c
            source,target~Al,Bo;Cy~Bo,Cy;Al                                ! 3: Al>Bo Al>Cy Bo>Cy Bo>Al
            from,to,direction~a,b,north~b,c,south                          ! 3: a>b b>c
            2024-03-01,a,b~2024-03-02,b,a~2024-03-02,b,c                   ! 3: a>b b>a b>c
            year,i,j,w~2020,1,2,3~2020,2,3,1~2020,1,3,2                    ! 3: 1>2*3.0 2>3 1>3*2.0
            from,to,messages~a,b,2~b,c,3                                   ! 3: a>b*2.0 b>c*3.0
            X1,X2~a,b~b,c                                                  ! 3: a>b b>c
            v1,v2~v3,v4~v2,v3                                              ! 4: v1>v2 v3>v4 v2>v3
            team1,team2~1,2~2,3~3,1~1,3                                    ! 3: 1>2 2>3 3>1 1>3
            giver,taker~2,1~3,1~4,1~5,2~6,2                                ! 6: 2>1 3>1 4>1 5>2 6>2
            id,name,age,manager~1,Al,30,3~2,Bo,41,3~3,Cy,50,4~4,Di,28,     ! 4: 1>3 2>3 3>4
            day,a,b~1/3/2024,x,y~2/3/2024,y,x                              ! 2: x>y y>x
            a,r,b~(:P {name: Al}),[:T {weight: 2}],(:P {name: Bo})~(:P {name: Bo}),[:T],(:P {name: Al}) ! 2: Al>Bo*2.0 Bo>Al
            a,b~"(:P {name: Li, Ada,id: 1})","(:P {id: 2,name: Li, Bo})"      ! 2: Li, Ada>Li, Bo
            a,b~"(:P {name: ""Li, Ada"",id: 1})","(:P {name: ""Li, {Bo}""})"  ! 2: Li, Ada>Li, {Bo}
            Name,1st choice,2nd choice~Al,Bo,Cy~Bo,,Al~Cy                  ! 3: Al>Bo Al>Cy Bo>Al
            age,pupil,nom_1,nom_2~9,1,2,99~9,2,0,0~8,3,1,2                 ! 3: 1>2 3>1 3>2
            Who,Q3_1,Q3_2~Who?,First,Second~"{""ImportId"":1}",x,x~Al,Bo,Cy~Bo,Al, ! 3: Al>Bo Al>Cy Bo>Al
            ,Al,Bo,Cy~Cy,2,,-~Al,x,x,~Bo,NA,NA,NA                          ! 3: Cy>Al*2.0 Al>Bo
            id;1;2;3~1;0;0,5;0~2;0;0;1~3;1;0;0                             ! 3: 1>2*0.5 2>3 3>1
            "X1" "X2"~"1" 0 1~"2" 1 0                                      ! 2: 1>2 2>1
            Al,Bo,Cy~0,1,0~0,0,1~1,0,0                                     ! 3: Al>Bo Bo>Cy Cy>Al
            """)
    void tiesAreFound(String text, String expected) throws IOException {
        assertThat(shown(read(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            id,age~1,3~2,4~3,2~4,1~5,3                                     ! table of nodes
            pupil,class_id~1,1~2,1~3,2~4,2~5,3                             ! table of nodes
            hh,acres,cows~1,2,3~2,2,1~3,1,1~4,9,2~5,2,2~6,1,3~7,2,1~8,1,1  ! table of nodes
            id,math,reading~1,70,80~2,80,70~3,60,70~4,70,60                ! table of nodes
            id,q1,q2,q3~1,2,2,3~2,1,3,3~3,4,4,1~4,2,1,2                    ! table of nodes
            name,followers~Al,3~Bo,2~Cy,3                                  ! table of nodes
            name,team~Al,north~Bo,north~Cy,south                           ! --people
            Id,Label~a,a~b,b~c,c~d,d                                       ! table of nodes
            id,wave,score~1,1,3~1,2,4~2,1,2~2,2,2                          ! table of nodes
            1 11~1 12~2 11~3 13                                            ! --columns
            x 7 1 2~y 8 2 3~x 9 3 1~y 6 1 3                                ! --columns
            from,to,direction~a,b,in~b,c,out                               ! --orientation
            id,q5_1,q5_2~101,102,103~102,101,~103,,                        ! --columns
            from,to,weight~a,b,1~Total,,1                                  ! a total or a remark
            id,net1,net2~1,2,3~2,1,~Source: our survey                     ! a total or a remark
            ,Al,Bo,Cy,age~Al,0,1,1,9~Bo,1,0,0,8~Cy,1,1,0,9                 ! other columns to --people
            ,Al,Bo,Cy,note~Al,0,1,1,ok~Bo,1,0,0,ok~Cy,1,1,0,ok             ! other columns to --people
            user_id,followers,following~1,3,4~2,4,1~3,2,2~4,1,3            ! table of nodes
            id,friends~1,3~2,3~3,1~4,2                                     ! table of nodes
            id,V1,V2,V3~1,1,2,1~2,1,1,2~3,2,3,1~4,3,3,1~5,1,1,1            ! table of nodes
            from,to,rank~a,b,1~a,c,2                                       ! --weight-column 0
            id,friend1,friend2,advice1,advice2~1,2,3,3,~2,1,,3,1~3,1,2,2,  ! several questions
            """)
    void withoutEvidenceItStopsAndNamesTheOption(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining(words);
    }

    @Test
    void nominationsMayBeNamedAndTheirOtherColumnsDescribeTheRespondents() throws IOException {
        options.columns = List.of("1", "3", "4");
        EdgeList edges = read("who,team,asks,trusts~Al,red,Bo,Cy~Bo,blue,Al,");

        assertThat(shown(edges)).isEqualTo("3: Al>Bo Al>Cy Bo>Al");
        assertThat(edges.attributes()).isEqualTo(Map.of("team", Map.of(0, "red", 1, "blue")));
    }

    @Test
    void eachColumnOfPeopleBecomesAPropertyOfOneType() throws IOException {
        options.people = file("people", "id;name;class;fee;won~7;Bo;1;2,5;TRUE~8;Di;2A;NA;false~9;Ada;;3;");
        EdgeList edges = read(TIES);

        assertThat(edges.ids()).containsExactly("Ada", "Bo", "Cy", "Di");
        assertThat(edges.attributes())
                .isEqualTo(Map.of(
                        "fileId",
                        Map.of(1, 7L, 3, 8L, 0, 9L),
                        "class",
                        Map.of(1, "1", 3, "2A"),
                        "fee",
                        Map.of(1, 2.5, 0, 3.0),
                        "won",
                        Map.of(1, true, 3, false)));
        assertThat(edges.notes().toString()).contains("adds 1 without a tie", "lacks 1");
        options.people = file("people", "name~Ada~Di Li");
        assertThat(read(TIES).ids()).containsExactly("Ada", "Bo", "Cy", "Di Li");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            name,age~Ada,3~Ada,4      ! Lines 2 and 3
            name,age~Eve,3~Flo,4      ! No column holds
            Ada,x~Bo,y                ! is a person
            name,fee~Ada,1,5          ! 3 fields
            """)
    void aDoubtfulTableOfPeopleIsRefused(String text, String words) throws IOException {
        options.people = file("people", text);

        assertThatThrownBy(() -> read(TIES)).hasMessageContainingAll("people: ", words);
    }
}
