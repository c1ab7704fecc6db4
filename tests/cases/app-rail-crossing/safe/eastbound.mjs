import { Section, occupy, vacate } from './track.mjs';

for (let trip = 0; trip < 500; trip++) {
  occupy(Section.BRIDGE);
  occupy(Section.TUNNEL);
  console.log('eastbound', trip);
  vacate(Section.TUNNEL);
  vacate(Section.BRIDGE);
}
