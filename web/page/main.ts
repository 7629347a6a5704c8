import "smokering";
