import { Section, occupy, tryOccupy, vacate } from './track.mjs';

for (let trip = 0; trip < 500; ) {
  occupy(Section.TUNNEL);
  if (tryOccupy(Section.BRIDGE)) {
    console.log('westbound', trip++);
    vacate(Section.BRIDGE);
  }
  vacate(Section.TUNNEL);
}
