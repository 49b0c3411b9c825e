// Generates a course in Astana, moves it to Montevideo, and prints the copy as a game file.
import { generateCourse, openMap, toGameFile, transposeGame } from 'wildwalk';

const astana = await openMap('astana');
const { game } = await generateCourse(astana, { at: astana.start, goals: 6, lengthMetres: 1800, seed: 1 });
console.error(`${game.title}: ${game.goals.length} goals, ${game.lengthMetres} m`);

const montevideo = await openMap('montevideo');
const moved = await transposeGame(montevideo, game, { at: montevideo.start });
console.error(`In Montevideo: ${moved.game.lengthMetres} m, with legs ${moved.percent.toFixed(1)}% off`);

console.log(JSON.stringify(toGameFile(moved.game)));
