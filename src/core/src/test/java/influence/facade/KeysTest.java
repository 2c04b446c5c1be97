package influence.facade;

import influence.config.Operation;
import influence.testing.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysTest {
    private final Network club = Network.club().set("mood", id -> id - 2).set("text", id -> "1,200");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            GREEDY   | k: null                                          | needs k
            GREEDY   | k: 0                                             | k must be a whole number from 1
            GREEDY   | k: 2.5                                           | 2.5
            GREEDY   | k: 10000000000                                   | 1,000,000
            GREEDY   | k: [1, 2]                                        | influence.compare
            GREEDY   | k: 1, K: 2                                       | twice
            GREEDY   | k: 1, orientaton: 'REVERSE'                      | Did you mean 'orientation'?
            GREEDY   | k: 1, orientation: 'REVERSED'                    | Did you mean 'REVERSE'?
            GREEDY   | k: 1, alpha: 1                                   | 'leaderTrust'
            GREEDY   | k: 1, beta: 1                                    | 'competitorTrust'
            GREEDY   | k: 1, rivalFollowers: ['#1']                     | Did you mean 'competitorFollowers'?
            GREEDY   | k: 1, rivalShare: 1                              | Did you mean 'competitorShare'?
            GREEDY   | k: 1, competitor: ['#1']                         | Did you mean 'competitorFollowers'?
            GREEDY   | k: 1, weights: 'w'                               | Did you mean 'relationshipWeightProperty'?
            GREEDY   | target: 0.5                                      | Did you mean 'targetObjective' or 'targetOpinion'?
            GREEDY   | top: 3                                           | Did you mean 'k'?
            GREEDY   | k: 1, share: 0.5                                 | 'leaderShare' or 'stubbornShare' or 'competitorShare'?
            GREEDY   | k: 1, ourFollowers: ['#1']                       | CALL influence.help()
            GREEDY   | k: 1, label: 'Person'                            | CALL influence.help()
            GREEDY   | k: 1, candidates: ['#1'], competitorFollowers: ['#1'], competitorShare: 1 | a competitorShare below 1
            SWAP     | k: 1, start: ['#1'], competitorFollowers: ['#1'], competitorShare: 1 | a competitorShare below 1
            GREEDY   | k: 1, stubbornShare: 1                           | a stubbornShare below 1
            GREEDY   | seedSetSize: 1                                   | 'k'
            GREEDY   | k: 1, maxCycles: 1                               | influence.swap
            OPINIONS | k: 1                                             | would be ignored
            GREEDY   | k: 1, defaultWeight: 1                           | relationshipWeightProperty
            RELAX    | k: 1, gamma: 1                                   | 'L1'
            GREEDY   | k: 1, leaderTrust: -1                            | at least 0
            GREEDY   | k: 1, leaderTrust: NaN                           | NaN
            GREEDY   | k: 1, leaderTrust: '1,200'                       | ambiguous
            GREEDY   | k: 1, leaderTrust: 'text'                        | ambiguous
            GREEDY   | k: 1, stubbornness: 'mood'                       | mood = -1
            GREEDY   | k: 1, preference: 0                              | preference sums to 0
            GREEDY   | k: 1, discount: 1.5                              | at most 1
            GREEDY   | k: 1, discount: 0.5, stubbornness: 1             | Remove discount
            GREEDY   | k: 1, objective: 'TRANSIENT', stubbornness: 1    | STEADY_STATE
            GREEDY   | k: 1, concurrency: 0                             | 1 to 256
            GREEDY   | k: 1, concurrency: 100000                        | 1 to 256
            GREEDY   | k: 1, tolerance: 0.5                             | 1e-6
            GREEDY   | k: 1, leaderTrust: 0, discount: 0.5              | there is no candidate
            GREEDY   | k: 1, initialOpinion: 1                          | holds the leader's opinion
            GREEDY   | k: 1, stubbornness: Infinity, leaderTrust: Infinity, followers: ['#1'] | pinned to two opinions
            GREEDY   | k: 1, objective: 'VARIANCE', engine: 'SPARSE'    | dense engine
            RELAX    | k: 1, objective: 'VARIANCE'                      | do not cover
            SWAP     | k: 1, start: 'Person'                            | start has 34 nodes, but k is 1
            SWAP     | k: 1, start: ['#1'], followers: ['#1']           | in followers already
            OPTIMAL  | k: 1, timeLimitSeconds: -1                       | seconds
            OPTIMAL  | k: 1, gap: 1                                     | below 1
            SIMULATE | steps: -1                                        | 0 to 1,000,000
            OPINIONS | steps: 1000000000                                | 0 to 1,000,000
            COMPARE  | k: []                                            | empty list
            COMPARE  | k: 1, methods: ['pagernk']                       | Did you mean 'pagerank'?
            """)
    void badInputIsRefused(Operation operation, String keys, String words) {
        club.assertRefused(operation, keys, words);
    }
}
