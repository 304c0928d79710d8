import { testFaults } from './faults.ts';

testFaults(3);
