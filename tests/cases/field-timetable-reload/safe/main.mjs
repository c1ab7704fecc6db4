import { Timetable } from './timetable.mjs';

const timetable = new Timetable();
const requests = setInterval(() => console.log(timetable.firstStop('tram')), 1);
for (const edition of [1, 2, 3]) await timetable.reload(edition);
clearInterval(requests);
await timetable.parser.terminate();
